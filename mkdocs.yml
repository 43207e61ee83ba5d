site_name: bandwise
site_description: Graph labelings on a line or a ring, and a study guide to their algorithms
# Links to files, so that the built site can be read straight from the disk.
use_directory_urls: false
exclude_docs: /generate/
extra_css: [site.css]

theme:
  variant: classic
  font: false
  features: [content.code.copy, navigation.footer, navigation.sections, toc.integrate]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: blue grey
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: blue grey

markdown_extensions:
  - tables
  - toc: {permalink: true}
  - pymdownx.highlight
  - pymdownx.superfences
  - pymdownx.tabbed: {alternate_style: true}
  - md_in_html
  # Brings in the source code and the players. `python -m zensical` finds it from this folder.
  - docs.generate.guide

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [refimpl]
          options:
            docstring_section_style: list
            filters: ["!^_"]
            members_order: source
            separate_signature: true
            show_root_full_path: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false

nav:
  - Home: index.md
  - Manual:
      - manual/install.md
      - manual/command-line.md
      - manual/python.md
      - manual/formats.md
      - Tables and data frames: manual/tables.md
      - Meshes: manual/meshes.md
      - Heat maps: manual/seriation.md
      - manual/recipes.md
      - Weighted edges: manual/weights.md
      - manual/families.md
      - manual/bounds.md
      - manual/experiments.md
      - Comparing your own method: manual/own-methods.md
      - manual/stored-formats.md
      - manual/limits.md
      - api/index.md
  - Study guide:
      - problems.md
      - manual/explain.md
      - VNS: algorithms/vns.md
      - ITPS: algorithms/itps.md
      - IMA: algorithms/ima.md
      - MA: algorithms/ma.md
      - HABC: algorithms/habc.md
      - auto: algorithms/auto.md
      - glossary.md
      - bibliography.md
  - Other methods:
      - Reverse Cuthill-McKee: algorithms/rcm.md
      - Sloan: algorithms/sloan.md
      - TScb: algorithms/tscb.md
      - Simulated annealing: algorithms/sa.md
      - MAAMP: algorithms/maamp.md
      - MACAB: algorithms/macab.md
      - GRASP with path relinking: algorithms/grasp-pr.md
      - MACH: algorithms/mach.md
      - GVNS: algorithms/gvns.md
      - Branch and bound: algorithms/bnb.md
  - Proofs of the bounds:
      - proofs/longest-edge.md
      - proofs/sums.md
      - proofs/shortest-edge.md
      - proofs/formulas.md
  - Results:
      - reproduction.md
      - records.md
      - performance.md
  - Inside:
      - architecture.md
      - reference-to-c.md
      - one-kernel.md
      - manual/adding-an-algorithm.md
      - api/algorithms.md
      - source.md
