"""API tokens."""

import hashlib

from django.conf import settings
from django.db import models


class Token(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="tokens")
    hash = models.CharField(max_length=64, unique=True)
    label = models.CharField(max_length=100, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    revoked_at = models.DateTimeField(null=True, blank=True)

    @staticmethod
    def hash_of(secret: str) -> str:
        """A token is 256 random bits, so unlike a password it needs no slow hash."""
        return hashlib.sha256(secret.encode()).hexdigest()
