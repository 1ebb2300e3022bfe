"""The screens on which staff work. They translate between the browser and the actions."""
