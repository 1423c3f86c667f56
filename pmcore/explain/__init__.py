"""The sentences and pictures of each map’s steps."""
