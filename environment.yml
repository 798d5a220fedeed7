# The conda route:  conda env create -f environment.yml && conda activate signed-balance && pip install --no-deps -e .
# A test keeps this list in step with pyproject.toml.
name: signed-balance
channels: [conda-forge, bioconda, nodefaults]
dependencies:
  - python>=3.11
  - pip
  - charset-normalizer>=3.4
  - geopandas>=1.0
  - highspy>=1.11,!=1.14.*
  - python-igraph>=1.0
  - jinja2>=3.1
  - lazy-loader>=0.4
  - leidenalg>=0.11
  - matplotlib>=3.9
  - numba>=0.61
  - numpy>=2.0
  - openpyxl>=3.1
  - packaging>=24.0
  - pandas>=2.2.3
  - pillow>=10.1
  - pyproj>=3.6
  - pydantic>=2.11
  - pygments>=2.15
  - pyyaml>=6.0
  - requests>=2.32
  - pysocks>=1.7.1
  - scipy>=1.13
  - shapely>=2.1
  - snakemake>=9.27,<10
  - threadpoolctl>=3.5
  - urllib3>=2.0.7
  # for the tests
  - hypothesis>=6.100
  - networkx>=3.3
  - psutil>=5.9.4
  - pytest>=8.2
  - pytest-xdist>=3.6
  - selenium>=4.20
  - snakemake-executor-plugin-cluster-generic>=1.0.9
  - trustme>=1.1
  - pip:
      - countrycode>=0.6  # conda-forge lacks it
