"""The sections of docs/validation.md. Each runs its cases and yields blocks of Markdown."""
