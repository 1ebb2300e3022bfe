"""Read a photographed page many times over, with RapidOCR and with Tesseract.

python -m benchmarks.ocr [--pages 100]

Each run is the whole job, from stored scans to stored text, in a process of its own. Times are
processor seconds. Memory is the job's peak, plus that of the largest process that it started.
"""

import argparse
import json
import resource
import subprocess
import sys
from io import BytesIO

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


def measure_here(language: str, count: int) -> None:
    with scratch_catalogue():
        from django.core.files.base import ContentFile

        from programmes.adding import add_pages, read_uploads
        from programmes.models import Page, Programme
        from programmes.ocr import read_scans

        def usage() -> list[resource.struct_rusage]:
            return list(map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)))

        programme = Programme(title="Benchmark")
        for number in range(count):
            file = ContentFile(photograph(number), f"{number}.jpg")
            add_pages(programme, uploads=read_uploads([file]), user=None)
        before = sum(one.ru_utime + one.ru_stime for one in usage())
        read_scans(page_ids=[page.pk for page in Page.objects.all()], language=language, user=None)
        seconds = sum(one.ru_utime + one.ru_stime for one in usage()) - before
        rows = Page.objects.last().transcription.splitlines()
        right = sum(f"{a}\t{b}" == row for a, b, row in zip(PARTS, NAMES, rows, strict=False))
        print(json.dumps([seconds / count, sum(one.ru_maxrss for one in usage()) / 1024, right]))


def measure(engine: str, language: str, count: int) -> float:
    command = [sys.executable, "-m", __spec__.name, "--pages", str(count), "--here", language]
    seconds, megabytes, right = json.loads(subprocess.check_output(command))
    figures = f"{seconds:.1f} s a page, {megabytes:.0f} MB, {right} of {len(PARTS)} rows right"
    print(f"{engine}, {count} pages: {figures}", flush=True)
    return megabytes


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
