# A sweep over window and field: make -j -f experiment.mk
# Each stage's stream is a file, so a change reruns only what depends on it.
# Edit queries.txt and only zzslice runs again.

WINDOWS = 10m 20m 30m
FIELDS = 2 3
RUNS = $(foreach window,$(WINDOWS),$(foreach field,$(FIELDS),$(window)-$(field)))

window = $(firstword $(subst -, ,$(1)))
field = $(lastword $(subst -, ,$(1)))

.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

summary.tsv: $(RUNS:%=runs/%.bars) $(RUNS:%=runs/%.cycles)
	{ printf 'window\tfield\tloops\tanswers\n'; \
	  for run in $(RUNS); do \
		printf '%s\t%s\t%d\t%d\n' "$${run%-*}" "$${run#*-}" \
			"$$(sed 1d "runs/$$run.bars" | wc -l)" "$$(sed 1d "runs/$$run.cycles" | wc -l)"; \
	  done; } >$@

runs/%.zz: contacts.csv
	@mkdir -p runs
	zzgraph --window $* $< >$@

runs/%.cone: runs/%.zz
	zz2cone $< >$@

runs/%.reduced: runs/$$(call window,$$*).cone
	conereduce --dim 1 --field $(call field,$*) $< >$@

runs/%.apex: runs/%.reduced
	liftcycles $< >$@

runs/%.bars: runs/%.reduced
	zzbars $< >$@

runs/%.cycles: runs/%.apex queries.txt
	zzslice --queries queries.txt $< >$@
