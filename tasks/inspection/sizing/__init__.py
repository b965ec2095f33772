"""The sizing stage: the anomalies of every run, with how well each was measured."""
