from django.contrib.auth.models import Permission, User
from django.core.exceptions import ValidationError
from django.db import models


class Genre(models.Model):
    name = models.CharField(max_length=20)

    def __str__(self):
        return self.name


class Author(models.Model):
    name = models.CharField(max_length=20, unique=True)
    genres = models.ManyToManyField(Genre)
    portrait = models.FileField(blank=True)
    joined = models.DateTimeField(null=True, blank=True)


class Book(models.Model):
    author = models.ForeignKey(Author, models.CASCADE)
    title = models.CharField(max_length=20)
    pages = models.PositiveIntegerField(default=1)

    class Meta:
        unique_together = [("author", "title")]

    def clean(self):
        if self.title == "Untitled":
            raise ValidationError("Name the book.")


def seed():
    User.objects.create_superuser("ada", password="password")
    User.objects.create_user("lin", password="password", is_staff=True)
    clerk = User.objects.create_user("clerk", password="password", is_staff=True)
    clerk.user_permissions.set(Permission.objects.filter(codename__in=["add_user", "add_book"]))
    author = Author.objects.create(name="Austen")
    author.genres.add(Genre.objects.create(name="Novel"))
    for title in ("Emma", "Persuasion"):
        author.book_set.create(title=title)
