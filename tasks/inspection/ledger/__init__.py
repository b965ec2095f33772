"""The one ledger of repairs made. Nothing else decides that an anomaly is repaired."""
