from django.db import models
from modelcluster.fields import ParentalKey
from wagtail.models import DraftStateMixin, Page, RevisionMixin


class Article(Page):
    intro = models.CharField(max_length=20)
    content_panels = [*Page.content_panels, "intro", "links"]


class Link(models.Model):
    article = ParentalKey(Article, related_name="links")
    url = models.URLField()


class Notice(DraftStateMixin, RevisionMixin, models.Model):
    title = models.CharField(max_length=20)
    text = models.CharField(max_length=20)

    def __str__(self):
        return self.title


def seed():
    Page.objects.get(depth=2).add_child(instance=Article(pk=10, title="First", intro="Hello"))
    Notice.objects.create(title="Closed", text="On Monday")
