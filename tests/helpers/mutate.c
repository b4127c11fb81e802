/* mutate SEED FILE: the file with a few seeded faults. */
#include "common/text/byte_reader.h"
#include "common/text/output.h"
#include "tests/helpers/random.h"
#include "tests/helpers/words.h"

static void mutate(Random *random, struct span bytes, Text *result)
{
	static const char *const words[] = {"",	 "0", "1",  "9",   "-",	    " ",	  "\n",	       "^",   ":",
					    ",", "#", "\"", "inf", "1e400", "4294967296", "999999999", "\xff"};
	const size_t place = random_below(random, bytes.length + 1), from = random_below(random, bytes.length + 1);
	const size_t skipped = random_below(random, 3), resumed = MIN(place + skipped, bytes.length),
		     copied = random_below(random, 24);
	result->count = 0;
	put_span(result, (struct span){bytes.at, place});
	if (random_below(random, 4))
		put_string(result, words[random_below(random, COUNT_OF(words))]);
	else
		put_span(result, (struct span){bytes.at + from, MIN(copied, bytes.length - from)});
	put_span(result, (struct span){bytes.at + resumed, bytes.length - resumed});
}

int main(int argc, char **argv)
{
	const struct operands words = helper_operands("mutate", "SEED FILE", 2, 2, argc, argv);
	Random random = helper_number(words.at[0]);
	struct byte_reader source;
	Text spare = {0};
	bytes_open(&source, words.at[1]);
	put_span(&output, bytes_peek(&source, SIZE_MAX));
	for (uint32_t rounds = 1 + random_below(&random, 2); rounds; rounds--) {
		mutate(&random, text_span(&output), &spare);
		SWAP(Text, output, spare);
	}
	free(spare.at);
	bytes_close(&source);
	return output_finish();
}
