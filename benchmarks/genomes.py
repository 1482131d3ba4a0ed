"""The values of the genomes that DNA is placed among: python -m benchmarks.genomes DNA_FOLDER

It writes entropy_core/estimators/dna/genomes.csv.
"""

import sys
from pathlib import Path

import entropy_core as ec
from entropy_core.estimators.dna.genomes import TABLE
from entropy_core.estimators.dna.parts import DNA_SPAN
from entropy_core.estimators.memory.markov_orders import fit_orders
from entropy_core.estimators.memory.word_counts import count_up_to
from entropy_core.support.progress import ignore_progress

GENOMES = {
    "Human (partial: chromosome 20)": "human_GRCh37_chr20.fa.gz",
    "Human (partial: start of chromosome 2)": "human_hg38_chr2_1-2333275.fa.gz",
    "Arabidopsis (partial: 1%)": "arabidopsis_starts.fa.gz",
    "C. elegans (partial: 1%)": "celegans_starts.fa.gz",
    "Yeast": "yeast_R64.fa.gz",
    "E. coli K-12": "ecoli_K12_MG1655.gbff.gz",
    "E. coli 536": "ecoli_536.fna.gz",
    "B. subtilis": "bsubtilis_168.fna.gz",
    "Phage lambda": "lambda_virus.fa.gz",
}


def table(folder):
    lines = [",".join(["genome", *(f"order {order}" for order in range(1, DNA_SPAN))])]
    for name, file in GENOMES.items():
        genome = ec.read_sequence(Path(folder) / file)
        counts = count_up_to(genome, DNA_SPAN, ignore_progress)
        fits = fit_orders(counts, genome.mirror("time"))[1:]
        lines.append(
            ",".join([name, *(f"{each.estimate.entropy_production:.4f}" for each in fits)])
        )
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    TABLE.write_text(table(sys.argv[1]), encoding="utf-8")
