#!/bin/sh
# Lists the multigraphs to which doc/marked.md puts a conjecture, each once:
#
#   sh examples/marked_conjectures.sh marked | sage-gonality --breaks-marked-brill-noether
#   sh examples/marked_conjectures.sh rank | sage-gonality --breaks-rank-bound
#
# It needs nauty's geng and multig, which Debian calls nauty-geng and nauty-multig.
set -e
geng=$(command -v geng || command -v nauty-geng)
multig=$(command -v multig || command -v nauty-multig)

# Every loopless multigraph of genus $2 on $3 vertices: connected for -c, 2-connected for -C.
multigraphs() {
    "$geng" -q "$1" "$3" "0:$(($3 - 1 + $2))" | "$multig" -qT "-e$(($3 - 1 + $2))"
}

case $1 in
marked)
    for n in 2 3 4 5 6 7 8 9; do multigraphs -c 6 $n; done
    for n in 10 11; do multigraphs -C 6 $n; done
    for n in 2 3 4 5 6 7 8 9; do multigraphs -c 7 $n; done
    ;;
rank)
    for n in 2 3 4 5 6 7 8 9; do multigraphs -c 7 $n; done
    for n in 2 3 4 5 6 7 8; do multigraphs -c 8 $n; done
    multigraphs -C 8 9
    ;;
*)
    echo "usage: $0 marked|rank" >&2
    exit 2
    ;;
esac
