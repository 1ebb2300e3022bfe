"""The means to visit every route of the site, in a catalogue that holds one of everything."""
