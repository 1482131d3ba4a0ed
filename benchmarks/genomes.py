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
from entropy_core.estimators.size.of_words import size_in_words
from entropy_core.support.progress import ignore_progress

GENOMES = {
    "eukaryotes": {
        "Human chromosome 20": "human_GRCh37_chr20.fa.gz",
        "Human chromosome 2 (its start)": "human_hg38_chr2_1-2333275.fa.gz",
        "Arabidopsis (1%)": "arabidopsis_starts.fa.gz",
        "C. elegans (1%)": "celegans_starts.fa.gz",
        "Yeast": "yeast_R64.fa.gz",
    },
    "bacteria": {
        "E. coli K-12": "ecoli_K12_MG1655.gbff.gz",
        "E. coli 536": "ecoli_536.fna.gz",
        "B. subtilis": "bsubtilis_168.fna.gz",
        "B. burgdorferi": "bacteria/b_burgdorferi.fna.gz",
        "C. crescentus": "bacteria/c_crescentus.fna.gz",
        "C. diphtheriae": "bacteria/c_diphtheriae.fna.gz",
        "H. influenzae": "bacteria/h_influenzae.fna.gz",
        "H. pylori": "bacteria/h_pylori.fna.gz",
        "M. genitalium": "bacteria/m_genitalium.fna.gz",
        "M. mycoides": "bacteria/m_mycoides.fna.gz",
        "M. tuberculosis": "bacteria/m_tuberculosis.fna.gz",
        "P. marinus": "bacteria/p_marinus.fna.gz",
        "S. aureus": "bacteria/s_aureus.fna.gz",
        "Synechocystis": "bacteria/synechocystis.fna.gz",
        "V. cholerae chromosome 1": "bacteria/v_cholerae_chr1.fna.gz",
    },
    "viruses": {
        "Phage lambda": "lambda_virus.fa.gz",
        "Phage phiX174": "small/phix174.fna.gz",
        "A Yersinia phage": "small/yersinia_phage.fna.gz",
        "Dengue virus": "small/dengue.fna.gz",
        "Drosophila C virus": "small/drosophila_c_virus.fna.gz",
        "HIV-1": "small/hiv1.fna.gz",
        "RSV B": "small/rsv_b.fna.gz",
        "SARS-CoV-2": "small/sarscov2.fna.gz",
        "Zika virus": "small/zika.fna.gz",
    },
    "organelles": {
        "Arabidopsis chloroplast": "small/chloroplast_arabidopsis.fna.gz",
        "Human mitochondrion": "small/mito_human.fna.gz",
        "Orangutan mitochondrion": "small/mito_orangutan.fna.gz",
    },
    "plasmids": {
        "pBAD30": "small/pbad30.fna.gz",
        "pBR322": "small/pbr322.fna.gz",
        "pOSAK1": "small/posak1.fna.gz",
        "pPCP1": "small/ppcp1.fna.gz",
        "pUC19": "small/puc19.fna.gz",
    },
    "genes": {
        "E. coli lacZ": "small/gene_ecoli_lacz.fna.gz",
        "E. coli rrlA": "small/gene_ecoli_rrla.fna.gz",
        "Human EGFR mRNA": "small/gene_human_egfr.fna.gz",
    },
}


def table(folder):
    lines = ["group,sequence,size"]
    for group, files in GENOMES.items():
        for name, file in files.items():
            genome = ec.read_sequence(Path(folder) / file)
            fits = fit_orders(count_up_to(genome, DNA_SPAN, ignore_progress), genome.mirror("time"))
            size = size_in_words(genome, fits, DNA_SPAN).beside(has_arrow=True)
            lines.append(f"{group},{name},{size.value:.4f}")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    TABLE.write_text(table(sys.argv[1]), encoding="utf-8")
