"""Decorators for views whose answers are large, and that phones fetch over a poor signal."""

from django.utils.decorators import method_decorator
from django.views.decorators.cache import cache_control
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import conditional_page

compressed = method_decorator(gzip_page, name="dispatch")
# The browser keeps it, and asks each time whether it has changed. For nothing restricted.
revalidated = method_decorator(
    [gzip_page, conditional_page, cache_control(private=True, no_cache=True)], name="dispatch"
)
