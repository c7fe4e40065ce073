"""Backups of the whole site and exports of one comparison.

Both are ZIP files that do not depend on the database engine:

    manifest.json           kind, format, the migrations applied, and the SHA-256 of every other member
    tables/APP.MODEL.jsonl  one JSON object for each row
    uploads/SHA256          stored files
    secret-key              in a backup only

Rows are read and written through the models as they were at the archive's migrations. So a later release
opens an archive by migrating to that state, loading it and migrating on.
"""
