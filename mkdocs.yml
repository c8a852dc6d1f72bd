# `mkdocs build` writes the manual to build/manual.
site_name: Freeboard
site_dir: build/manual
use_directory_urls: false
strict: true
theme:
  name: readthedocs
  # The manual then works offline.
  highlightjs: false
nav:
  - Freeboard: index.md
  - Guide:
      - install.md
      - tutorial.md
      - coming-from.md
      - study.md
      - floods.md
      - rain.md
      - atlas.md
      - dams.md
      - levees.md
      - risk.md
      - rivers.md
      - portfolios.md
      - screening.md
      - report.md
      - python.md
      - cluster.md
  - Worked examples:
      - examples/dam.md
      - examples/inventory.md
      - examples/spillway.md
      - examples/levee.md
      - examples/total-risk.md
      - examples/cascade.md
      - examples/slurm.md
      - examples/python.md
  - Methods:
      - methods/frequency.md
      - methods/overtopping.md
      - methods/annual.md
      - methods/risk.md
      - methods/rivers.md
      - methods/reliability.md
      - methods/levees.md
      - methods/spillways.md
      - validation.md
  - Reference:
      - commands.md
      - files.md
      - store.md
      - tables.md
      - glossary.md
      - performance.md
      - architecture.md
