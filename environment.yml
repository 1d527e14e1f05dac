name: lobkit
channels: [conda-forge]
dependencies:
  - python=3.11
  - anywidget>=0.9
  - highspy>=1.9
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - latex2mathml>=3.77
  - matplotlib>=3.8
  - mistune>=3.3
  - nbformat>=5.10
  - nbval>=0.11
  - networkx>=3.2
  - numpy>=1.26
  - openpyxl>=3.1.3,<3.2
  - pygments>=2.17
  - tqdm>=4.66
  - pip
  - pip:
      - "-e .[test]"
