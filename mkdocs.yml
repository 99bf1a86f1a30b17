site_name: Viraly
site_description: Discrete-time models of how things spread, derived step by step and simulated in your browser.
# The site's public address. Pages work without it; link previews and the sitemap need it.
site_url: !ENV [VIRALY_SITE_URL, ""]

nav:
  - Home: index.md
  - The models:
      - The idea and the notation: theory/notation.md
      - "Model 1: exponential": theory/exponential.md
      - "Model 2: logistic": theory/logistic.md
      - "Model 3: fixed duration": theory/fixed-duration.md
      - SIR, and simplifications: theory/sir.md
      - "Model 4: Gaussian duration": theory/gaussian-duration.md
      - Comparison and containment: theory/containment.md
      - The general model: theory/general-model.md
  - The analysis:
      - Stability: theory/stability.md
      - The roots and the long run: theory/roots.md
      - Herd immunity: theory/herd-immunity.md
      - Estimating from counts: theory/estimating.md
      - Extrapolation and growth: theory/growth-rate.md
      - Chance: theory/chance.md
  - Try it:
      - Playground: playground.md
      - Your own data: your-data.md
  - Look it up:
      - The equations at a glance: equations.md
      - Symbols: reference/symbols.md
      - Assumptions and limits: limits.md
      - Where we differ from the slides: slides.md
      - How equations are checked: checks.md
      - How to cite: cite.md
      - Sources: reference/sources.md
  - Software:
      - Python: reference/python.md
      - Command line: reference/command-line.md
      - Case files: reference/case-files.md
      - Estimates and forecasts: reference/forecast.md
      - Adding a figure: reference/figures.md
      - Hosting: reference/hosting.md
      - Speed: reference/speed.md

exclude_docs: |
  /overrides/
  /assets/css/
  /assets/js/
  /assets/javascripts/lunr/

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  custom_dir: docs/overrides
  font: false # Material would fetch its fonts from Google.
  logo: assets/logo.svg
  favicon: assets/logo.svg
  features: [content.code.copy, navigation.footer, navigation.sections, toc.integrate]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: { icon: material/weather-night, name: Switch to the dark theme }
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: { icon: material/weather-sunny, name: Switch to the light theme }

markdown_extensions:
  - admonition
  - attr_list
  - def_list
  - md_in_html
  - smarty
  - tables
  - toc: { permalink: "#", permalink_title: Link to this section, toc_depth: 2 }
  - pymdownx.arithmatex: { generic: true }
  - pymdownx.details
  - pymdownx.highlight
  - pymdownx.superfences

plugins:
  - search
  - mkdocstrings:
      enable_inventory: false
      handlers:
        python:
          options:
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            docstring_section_style: list
            members_order: source
            filters: ["!^_"]
  - viraly
