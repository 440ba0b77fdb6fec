"""The settlement → the pages that show, issue and download it."""
