#include "formats/streams/basis_notes.h"

void note_basis_faults(const struct history_space *space, const struct header *header, LongStep steps, LongStep ends,
		       const char *file)
{
	const struct place place = {file, 1};
	const bool lacks_shards = header->shards.held_count < header->shards.count; /* which has its own note */
	if (space->given && ends < steps && !lacks_shards)
		report_note(place,
			    "classes may be missing, since this stream lacks the bars of %llu of its %llu steps; for a "
			    "whole basis give conereduce --all, and select only here",
			    (unsigned long long)(steps - ends), (unsigned long long)steps);
	if (header->max_dim >= 0 && space->listed_dims >> header->max_dim > 1)
		report_note(place,
			    "the classes of bars above this stream's max-dim of %d are artefacts; leave them out with "
			    "--dim or --degree",
			    header->max_dim);
}
