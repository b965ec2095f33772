"""One module or package for each stage: read artefacts, call the engine, write artefacts."""
