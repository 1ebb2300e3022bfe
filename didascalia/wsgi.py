import gc
import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "didascalia.settings")

application = get_wsgi_application()
# The threshold that suits imports makes for collections so long that a reader would wait on them.
gc.set_threshold(5_000)
