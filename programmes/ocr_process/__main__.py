import json
import sys
from io import BytesIO

import cv2
import numpy as np
from PIL import Image

from programmes.ocr_process.engine import Engine

if __name__ == "__main__":
    cv2.setNumThreads(1)
    with Image.open(BytesIO(sys.stdin.buffer.read())) as given:
        blue_green_red = np.asarray(given.convert("RGB"))[:, :, ::-1].copy()
    json.dump(Engine().read_page(blue_green_red), sys.stdout)
