#include "filters/zzcube/region_table.h"

#include "common/base/report.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

struct measures {
	uint64_t area, twice_x, twice_y; /* the last two are twice the sums over its pixels */
	uint32_t left, right, bottom;	 /* the last two lie just outside it */
};

struct region_table {
	struct place place;
	FILE *file;
	bool stream;
	Text rows;
	ARRAY(struct measures) measures;
};

/* A path of NULL or "-" stands for the descriptor. */
static bool is_same_file(const struct stat *table, const char *path, int descriptor)
{
	struct stat other;
	const int status = path && strcmp(path, "-") != 0 ? stat(path, &other) : fstat(descriptor, &other);
	return status == 0 && other.st_dev == table->st_dev && other.st_ino == table->st_ino;
}

static void refuse_file_in_use(const char *path, struct operands inputs)
{
	struct stat table;
	const bool exists = stat(path, &table) == 0 && !S_ISCHR(table.st_mode);
	if (strcmp(path, "-") == 0 || (exists && is_same_file(&table, NULL, STDOUT_FILENO)))
		fail_usage("--regions-table needs a file of its own, since standard output carries the cone");
	for (size_t i = 0; exists && (i == 0 || i < inputs.count); i++)
		if (is_same_file(&table, inputs.at[i], STDIN_FILENO))
			fail_usage("--regions-table would write over the input %s", path);
}

/* As when the table's name is left out before frame*.pgm, and the first frame is taken for it. */
static void refuse_pictures(const char *path)
{
	const char *const dot = strrchr(path, '.');
	if (dot && span_among(span_of(dot + 1), "pbm pgm ppm pnm npy") >= 0)
		fail_usage("--regions-table names the table to be written, and %s is named like a picture", path);
}

struct region_table *region_table_open(const char *path, struct operands inputs, bool stream)
{
	refuse_file_in_use(path, inputs);
	refuse_pictures(path);
	struct region_table *table = NEW(struct region_table, 1);
	*table = (struct region_table){.place = {path, 0}, .file = fopen(path, "w"), .stream = stream};
	if (!table->file)
		fail_at(table->place, "cannot open: %s", strerror(errno));
	put_string(&table->rows, "label\tkind\tframe\tarea\tx\ty\tleft\ttop\twidth\theight\n");
	return table;
}

static void write_rows(struct region_table *table)
{
	if (fwrite(table->rows.at, 1, table->rows.count, table->file) != table->rows.count || fflush(table->file) != 0)
		fail_at(table->place, "cannot write: %s", strerror(errno));
	table->rows.count = 0;
}

static void measure_regions(struct region_table *table, const struct regions *regions)
{
	const struct runs *runs = &regions->runs;
	RESIZE(table->measures, regions->list.count);
	for (size_t i = 0; i < regions->list.count; i++)
		table->measures.at[i] = (struct measures){.left = UINT32_MAX};
	const uint32_t scale = regions->refined ? 2 : 1;
	for (uint32_t row = 0; row < runs->height; row++)
		for (uint32_t run = runs->rows.at[row]; run < runs->rows.at[row + 1]; run++) {
			struct measures *measures = &table->measures.at[regions->of_run.at[run]];
			const struct pixel_run pixels = regions_run_pixels(regions, row, run);
			const uint64_t length = pixels.right - pixels.left;
			measures->area += length;
			measures->twice_x += length * ((uint64_t)pixels.left + pixels.right - 1);
			measures->twice_y += length * 2 * pixels.y;
			measures->left = MIN(measures->left, pixels.left);
			measures->right = MAX(measures->right, runs->ends.at[run] / scale);
			measures->bottom = (row + 1) / scale;
		}
}

/* Half of `twice_sum` over the area, to three decimals; or nothing, for a region that is only sides and corners. */
static void put_mean(Text *text, uint64_t twice_sum, uint64_t area)
{
	put_char(text, '\t');
	if (!area)
		return;
	const uint64_t thousandths = (1000 * twice_sum + area) / (2 * area);
	put_long_number(text, thousandths / 1000);
	if (thousandths % 1000)
		put_char(text, '.');
	for (uint64_t rest = thousandths % 1000; rest; rest = rest % 100 * 10)
		put_char(text, (char)('0' + rest / 100));
}

static void put_field(Text *text, uint64_t number)
{
	put_char(text, '\t');
	put_long_number(text, number);
}

void region_table_add(struct region_table *table, const struct regions *regions, uint64_t picture)
{
	Text *rows = &table->rows;
	measure_regions(table, regions);
	for (size_t i = 1; i < regions->list.count; i++) {
		const struct region *region = &regions->list.at[i];
		const struct measures *measures = &table->measures.at[i];
		put_region_label(rows, region, picture);
		put_string(rows, region->hole ? "\thole\t" : "\tobject\t");
		put_picture_time(rows, picture);
		put_field(rows, measures->area);
		put_mean(rows, measures->twice_x, measures->area);
		put_mean(rows, measures->twice_y, measures->area);
		put_field(rows, measures->left);
		put_field(rows, region->y);
		put_field(rows, measures->right - measures->left);
		put_field(rows, measures->bottom - region->y);
		put_char(rows, '\n');
	}
	if (table->stream)
		write_rows(table);
}

void region_table_close(struct region_table *table)
{
	write_rows(table);
	if (fclose(table->file) != 0)
		fail_at(table->place, "cannot write: %s", strerror(errno));
	free(table->rows.at);
	free(table->measures.at);
	free(table);
}
