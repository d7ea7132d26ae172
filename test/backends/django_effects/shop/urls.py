from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.urls import include, path
from django.views.static import serve

from . import effects, probes, undoing, views

PROBES = [probes.write, probes.meet, probes.concurrency, probes.sign_in_with_old_key, probes.whoami,
          probes.check_with_mailers]

urlpatterns = [
    *(path(view.__name__, view) for view in [*PROBES, effects.state, views.create_async, views.customer, views.booking,
                                             views.slow]),
    path("edit/<pk>", views.edit),
    path("forgetful/<how>", views.forgetful),
    path("handwritten", views.Handwritten.as_view()),
    path("private", login_required(views.Tagging.as_view())),
    path("tagging", views.Tagging.as_view()),
    path("own_post", views.OwnPost.as_view()),
    path("undoing/update", undoing.update),
    path("undoing/atomic", transaction.atomic(undoing.update)),
    path("undoing/generic", undoing.Generic.as_view()),
    path("undoing/show", undoing.show),
    path("static/<path:path>", serve, {"document_root": settings.STATIC_ROOT}),
]
if settings.HAS_WAGTAIL:
    urlpatterns.append(path("", include("blog.urls")))
