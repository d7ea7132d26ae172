from django.conf import settings
from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.db import models
from django.db.models import F, Q
from django.db.models.functions import Lower


class Tag(models.Model):
    name = models.CharField(max_length=20, unique=True)


class Customer(models.Model):
    name = models.CharField(max_length=20, unique=True)
    email = models.CharField(max_length=40, blank=True)
    code = models.CharField(max_length=5, blank=True)
    low = models.IntegerField(null=True, blank=True)
    high = models.IntegerField(null=True, blank=True)
    photo = models.FileField(blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(Lower("email"), name="email", violation_error_message="Email in use."),
            models.UniqueConstraint(fields=["code"], condition=~Q(name=""), name="code"),
            models.CheckConstraint(condition=Q(low__gte=0), name="positive"),
            models.CheckConstraint(condition=Q(low__lte=F("high")), name="ordered"),
        ] if settings.IS_CURRENT else []


def seed():
    User.objects.create_superuser("ada", password="password")
    Tag.objects.create(name="first")
    Customer.objects.create(name="Ada", email="ada@example.com", code="A", photo=ContentFile(b"portrait", "ada.txt"))
