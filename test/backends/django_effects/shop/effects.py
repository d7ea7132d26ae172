"""Side effects, and the state that shows them."""
from django.conf import settings
from django.core import mail
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import JsonResponse

from .models import Customer, Tag

#: What has happened that no transaction could undo.
traces = []

if settings.IS_CURRENT:
    from django.tasks import task

    @task
    def notify():
        traces.append("task")


def cause():
    Customer.objects.get(name="Ada").photo.delete()
    name = default_storage.save("stray.txt", ContentFile(b"stray"))
    with default_storage.open(name) as saved:
        assert saved.read() == b"stray"
    mail.get_connection().send_messages([mail.EmailMessage("Hello", to=["ada@example.com"])])
    Tag.objects.all().delete()
    if settings.IS_CURRENT:
        assert notify.enqueue().status


async def cause_async():
    if settings.IS_CURRENT:
        assert (await notify.aenqueue()).status


def state(request):
    return JsonResponse({
        "traces": traces,
        "mails": len(getattr(mail, "outbox", [])),
        "tags": list(Tag.objects.values_list("name", flat=True)),
        "customers": list(Customer.objects.order_by("pk").values_list("name", "photo")),
        "files": sorted(path.name for path in settings.MEDIA_ROOT.iterdir()),
    })
