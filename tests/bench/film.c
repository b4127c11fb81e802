/* film FORMAT WIDTH FRAMES SEED: a grey film of 16 to 9, like one from a hand-held camera. Two textures, each with
 * detail of every size, slide over each other. So the threshold 128 leaves a few large regions with ragged edges,
 * and many specks that come and go. All formats hold the same foreground. */
#include "common/text/output.h"
#include "tests/helpers/npy_header.h"
#include "tests/helpers/random.h"
#include "tests/helpers/words.h"

enum { TILE = 1024, COARSEST = 256, FINEST = 4 };
enum format { PBM, PGM, PPM, PLAIN, NPY_BYTES, NPY_FLOATS, NPY_FORTRAN };

struct film {
	enum format format;
	uint32_t width, height, frames;
	int16_t *texture; /* TILE by TILE, and periodic */
	uint8_t *row;
};

/* Random heights on a lattice with this spacing, interpolated between its points. */
static void add_octave(int16_t *texture, int spacing, Random *random)
{
	const int side = TILE / spacing, height = 8 * spacing + 48;
	int *lattice = NEW(int, (size_t)side *(size_t)side);
	for (int i = 0; i < side * side; i++)
		lattice[i] = (int)random_below(random, 2 * (size_t)height + 1) - height;
	for (int y = 0; y < TILE; y++)
		for (int x = 0; x < TILE; x++) {
			int sum = 0;
			for (int corner = 0; corner < 4; corner++) {
				const int right = corner % 2, down = corner / 2;
				sum += lattice[(y / spacing + down) % side * side + (x / spacing + right) % side] *
				       (right ? x % spacing : spacing - x % spacing) *
				       (down ? y % spacing : spacing - y % spacing);
			}
			texture[y * TILE + x] = (int16_t)(texture[y * TILE + x] + sum / (spacing * spacing));
		}
	free(lattice);
}

static uint8_t sample(const struct film *film, uint32_t frame, uint32_t x, uint32_t y)
{
	const int sum = film->texture[(y + 2 * frame) % TILE * TILE + (x + 9 * frame) % TILE] +
			film->texture[(y + 300 - 5 * frame) % TILE * TILE + (x + 500 - 3 * frame) % TILE];
	return (uint8_t)(MAX(0, MIN(sum + 4096, 8191)) / 32);
}

static void put_float(float value)
{
	uint32_t bits = 0;
	memcpy(&bits, &value, sizeof bits);
	put_word(&output, bits);
	output.count -= 4;
}

static void put_row(const struct film *film)
{
	const uint8_t *row = film->row;
	if (film->format == PGM || film->format == NPY_BYTES) {
		put_span(&output, (struct span){(const char *)row, film->width});
		return;
	}
	for (uint32_t x = 0, bits = 0; x < film->width; x++) {
		if (film->format == NPY_FLOATS) {
			put_float(row[x]);
		} else if (film->format == PPM) {
			put_span(&output, (struct span){(const char[]){(char)row[x], (char)row[x], (char)row[x]}, 3});
		} else if (film->format == PLAIN) {
			put_number(&output, row[x]);
			put_char(&output, x + 1 < film->width ? ' ' : '\n');
		} else {
			bits = bits << 1 | row[x] >> 7;
			if (x % 8 == 7 || x + 1 == film->width)
				put_char(&output, (char)(uint8_t)(bits << (7 - x % 8)));
		}
	}
}

static void put_frame(const struct film *film, uint32_t frame)
{
	if (film->format <= PLAIN)
		put_format(&output, "P%c\n%u %u\n%s", "4562"[film->format], film -> width, film -> height,
			   film -> format == PBM ? "" : "255\n");
	for (uint32_t y = 0; y < film->height; y++) {
		for (uint32_t x = 0; x < film->width; x++)
			film->row[x] = sample(film, frame, x, y);
		put_row(film);
		output_spill();
	}
}

static void put_in_fortran_order(const struct film *film)
{
	for (uint32_t x = 0; x < film->width; x++)
		for (uint32_t y = 0; y < film->height; y++) {
			for (uint32_t frame = 0; frame < film->frames; frame++)
				put_char(&output, (char)sample(film, frame, x, y));
			output_spill();
		}
}

int main(int argc, char **argv)
{
	const struct operands words = helper_operands("film", "FORMAT WIDTH FRAMES SEED", 4, 4, argc, argv);
	const int format = span_among(span_of(words.at[0]), "pbm pgm ppm plain npy-u1 npy-f4 npy-fortran");
	const uint32_t width = helper_number(words.at[1]);
	Random random = helper_number(words.at[3]);
	if (format < 0)
		fail_usage("'%s' is no format", words.at[0]);
	const struct film film = {(enum format)format,
				  width,
				  width * 9 / 16,
				  helper_number(words.at[2]),
				  NEW(int16_t, (size_t)TILE * TILE),
				  NEW(uint8_t, width)};

	/* A small film gets finer textures, so that it has regions too. */
	for (int spacing = FINEST; spacing == FINEST || spacing <= MIN(COARSEST, (int)(width / 4)); spacing *= 2)
		add_octave(film.texture, spacing, &random);
	if (film.format >= NPY_BYTES)
		put_npy_header(film.format == NPY_FLOATS ? "<f4" : "|u1", film.format == NPY_FORTRAN,
			       (const uint32_t[]){film.frames, film.height, film.width}, 3);
	if (film.format == NPY_FORTRAN)
		put_in_fortran_order(&film);
	for (uint32_t frame = 0; film.format != NPY_FORTRAN && frame < film.frames; frame++)
		put_frame(&film, frame);
	free(film.texture);
	free(film.row);
	return output_finish();
}
