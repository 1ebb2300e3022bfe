"""RapidOCR as a program: a picture on standard input, and its lines of words as JSON.

It is run once for each page. So the server never loads the models, memory is given back after
each page, and a crash costs only that page. It imports nothing else of the project.
"""

import os

# onnxruntime reads this as it is imported.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
