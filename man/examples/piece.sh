#!/bin/sh
# Makes N.piece for line N of the file `spans`: sh piece.sh N
# Put your own front end and selection here. A piece gets its name only once it is whole.
set -eu
zzgraph --piece "$(sed -n "$1p" spans)" --window 20m contacts.csv | zz2cone |
	conereduce --top 100 --until end >"$1.unfinished"
mv "$1.unfinished" "$1.piece"
