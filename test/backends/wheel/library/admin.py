from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.utils.decorators import method_decorator
from validated_form.admin import CheckAdminMixin
from validated_form.views import accepts_checks

from .models import Author, Book, Genre


class Books(admin.TabularInline):
    model = Book
    extra = 1


@admin.register(Author)
class AuthorAdmin(CheckAdminMixin, admin.ModelAdmin):
    inlines = [Books]
    filter_horizontal = ["genres"]


@admin.register(Book)
class BookAdmin(CheckAdminMixin, admin.ModelAdmin):
    def change_view(self, request, *args, **kwargs):
        raise PermissionDenied

    @method_decorator(accepts_checks)
    def add_view(self, request, *args, **kwargs):
        if not request.user.is_superuser:
            raise PermissionDenied
        return super().add_view(request, *args, **kwargs)


class CheckedUserAdmin(CheckAdminMixin, UserAdmin):
    pass


admin.site.register(Genre)
admin.site.unregister(User)
admin.site.register(User, CheckedUserAdmin)
