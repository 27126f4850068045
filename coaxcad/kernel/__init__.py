"""CadQuery: descriptions in; solids, edges, meshes and STEP out. Other folders use it through `results`."""
