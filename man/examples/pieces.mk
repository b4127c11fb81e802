# One history in pieces, with make: make -j 8 -f pieces.mk
# Run again, it makes only the pieces that are missing, such as that of a new line in `spans`.

PIECES := $(shell awk '{ print NR ".piece" }' spans)

.DELETE_ON_ERROR:

history.reduced: $(PIECES) spans
	conejoin $(PIECES) >$@

%.piece:
	sh piece.sh $*
