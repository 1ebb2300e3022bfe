"""Read a photographed page many times over, with RapidOCR and with Tesseract.

python -m benchmarks.ocr [--pages 100]

Each run is the whole job, from stored scans to stored text, in a process of its own. Times are
processor seconds. Memory is the peak resident size, which is read from Linux's /proc.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import threading
import time
from contextlib import suppress
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageDraw, ImageFilter, ImageFont

from benchmarks.harness import scratch_catalogue

PARTS = ["Le Meunier", "La Veuve", "Un colporteur", "Le Capitaine", "Lumière", "Costumes"] * 3
NAMES = ["Anaïs Lefèvre", "Benoît Marchal", "Jérôme Noël", "Inès Tarr", "Luc Dax", "Zoé Roy"] * 3
PROSE = "Le moulin se tient au-dessus de la rivière depuis toujours, et c’est là que\n" * 8


def photograph(number: int) -> bytes:
    """An A5 page at 250 dots an inch: a cast in two columns, and a paragraph."""
    page = Image.new("RGB", (1460, 2070), "#e4d9bd")
    draw, font = ImageDraw.Draw(page), ImageFont.truetype("DejaVuSerif.ttf", 32)
    draw.text((120, 140), "\n".join(PARTS), "#322", font, spacing=30)
    draw.text((820, 140), "\n".join(NAMES), "#322", font, spacing=30)
    draw.text((120, 1400), f"{PROSE}{number}", "#322", font, spacing=16)
    tilted = page.rotate(1.5, Image.Resampling.BICUBIC, fillcolor="#e4d9bd")
    tilted.filter(ImageFilter.GaussianBlur(0.8)).save(buffer := BytesIO(), "JPEG")
    return buffer.getvalue()


def peak_megabytes(process: str) -> float:
    with suppress(OSError, TypeError):
        return (
            int(re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{process}/status").read_text())[1]) / 1024
        )
    return 0


def watch_engines(peaks: list[float]) -> None:
    """Until it has started its program, a child process shows this one's memory."""
    own = Path("/proc/self/cmdline").read_bytes()
    while not time.sleep(0.05):
        for child in Path(f"/proc/self/task/{os.getpid()}/children").read_text().split():
            with suppress(OSError):
                if Path(f"/proc/{child}/cmdline").read_bytes() != own:
                    peaks[0] = max(peaks[0], peak_megabytes(child))


def processor_seconds() -> float:
    return sum(os.times()[:4])


def measure_here(language: str, count: int) -> None:
    with scratch_catalogue():
        from django.core.files.base import ContentFile

        from programmes.adding import add_pages, read_uploads
        from programmes.models import Page, Programme
        from programmes.ocr import read_scans

        programme = Programme(title="Benchmark")
        for number in range(count):
            file = ContentFile(photograph(number), f"{number}.jpg")
            add_pages(programme, uploads=read_uploads([file]), user=None)
        before, engine = processor_seconds(), [0.0]
        threading.Thread(target=watch_engines, args=[engine], daemon=True).start()
        read_scans(page_ids=[page.pk for page in Page.objects.all()], language=language, user=None)
        seconds = processor_seconds() - before
        rows = Page.objects.last().transcription.splitlines()
        right = sum(f"{a}\t{b}" == row for a, b, row in zip(PARTS, NAMES, rows, strict=False))
        print(json.dumps([seconds / count, peak_megabytes("self"), engine[0], right]))


def measure(engine: str, language: str, count: int) -> float:
    command = [sys.executable, "-m", __spec__.name, "--pages", str(count), "--here", language]
    seconds, job, child, right = json.loads(subprocess.check_output(command))
    memory = f"{child:.0f} MB for the engine and {job:.0f} MB for the job"
    print(f"{engine}, {count} pages: {seconds:.1f} s a page; {memory}; {right} rows right")
    return job + child


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=100)
    parser.add_argument("--here", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.here is not None:
        measure_here(options.here, options.pages)
        return
    measure("Tesseract", "fra", options.pages // 10)
    few, many = (measure("RapidOCR", "", count) for count in (options.pages // 10, options.pages))
    print(f"Ten times the pages take {many / few:.2f} times the memory")


if __name__ == "__main__":
    main()
