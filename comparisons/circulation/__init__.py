"""The schedule, custody and reminders of the travelling artefacts."""
