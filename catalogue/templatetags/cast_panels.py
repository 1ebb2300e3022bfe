"""Give the cast grid and the shows panel their data, wherever they are included."""

from django import template

from catalogue.staff.grid.serializers import grid_data
from catalogue.staff.shows.panel import shows_data

register = template.Library()
register.simple_tag(grid_data)
register.simple_tag(shows_data)
