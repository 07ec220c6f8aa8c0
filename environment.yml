# Everything that a class needs: conda env create -f environment.yml (or mamba, or micromamba).
# Binder and repo2docker read this file too, and then run postBuild.
name: varlab
channels:
  - conda-forge
  - nodefaults
dependencies:
  - openjdk=21
  - maven>=3.9
  - jupyterlab=4
  - nbgrader>=0.9
  - jupyterlab_widgets=3
