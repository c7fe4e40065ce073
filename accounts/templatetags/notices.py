from django import template

from accounts.models import User

register = template.Library()


@register.filter
def unread_notices(user: User) -> int:
    return user.notices.filter(read_at=None).count()
