"""The pages above the projects: their list, backups, accounts and the shared inbox."""
