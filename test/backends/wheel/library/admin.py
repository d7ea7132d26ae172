from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import User
from validated_form.admin import CheckAdminMixin

from .models import Author, Book, Genre


class Books(admin.TabularInline):
    model = Book
    extra = 1


@admin.register(Author)
class AuthorAdmin(CheckAdminMixin, admin.ModelAdmin):
    inlines = [Books]
    filter_horizontal = ["genres"]


class CheckedUserAdmin(CheckAdminMixin, UserAdmin):
    pass


admin.site.register(Genre)
admin.site.unregister(User)
admin.site.register(User, CheckedUserAdmin)
