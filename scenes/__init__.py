"""The cadet's station: screens, views, instruments and input devices."""
