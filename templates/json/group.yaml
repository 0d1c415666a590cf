about: The whole model as one JSON file
