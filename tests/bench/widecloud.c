/* widecloud POINTS DIMS SEED: a cloud of normal points, as a .npy array of single precision. */
#include "common/text/output.h"
#include "tests/helpers/npy_header.h"
#include "tests/helpers/random.h"
#include "tests/helpers/words.h"

int main(int argc, char **argv)
{
	const struct operands words = helper_operands("widecloud", "POINTS DIMS SEED", 3, 3, argc, argv);
	const uint32_t points = helper_number(words.at[0]), dims = helper_number(words.at[1]);
	Random random = helper_number(words.at[2]);
	put_npy_header("<f4", false, (const uint32_t[]){points, dims}, 2);
	for (uint64_t i = 0; i < (uint64_t)points * dims; i++) {
		const float value = (float)random_gauss(&random);
		uint32_t bits = 0;
		memcpy(&bits, &value, sizeof bits);
		for (unsigned shift = 0; shift < 32; shift += 8)
			put_char(&output, (char)(bits >> shift & 255));
		output_spill();
	}
	return output_finish();
}
