"""Joining by invitation, and looking after one's own account."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_required
from django.contrib.auth.forms import PasswordChangeForm, UserCreationForm
from django.contrib.auth.models import User
from django.contrib.auth.views import PasswordResetConfirmView, PasswordResetView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.views.decorators.http import require_http_methods

from planner.access import signed_in
from planner.actions.invitations import join, open_invitations
from planner.addresses import site_address
from planner.models import Token
from planner.sign_ins import record_for
from rostering.errors import InputError

EMAIL_HINT = "For notices, and for when you forget your password."


def _with_short_hints(form: forms.BaseForm) -> forms.BaseForm:
    for name, field in form.fields.items():
        if name != "email":
            field.help_text = "At least 10 characters." if name.endswith("password1") else ""
        field.widget.attrs.pop("autofocus", None)
    return form


class JoinForm(UserCreationForm):
    email = forms.EmailField(label="E-mail", required=False, max_length=254, help_text=EMAIL_HINT)

    class Meta:
        model = User
        fields = ("username", "email")


class EmailForm(forms.Form):
    email = forms.EmailField(label="E-mail", required=False, max_length=254, help_text=EMAIL_HINT)
    password = forms.CharField(label="Your password", strip=False, widget=forms.PasswordInput)


@require_http_methods(["GET", "HEAD", "POST"])
def join_page(request: HttpRequest, secret: str) -> HttpResponse:
    invitation = open_invitations().filter(hash=Token.hash_of(secret)).first()
    if invitation is None:
        return render(request, "pages/join.html", status=404)
    is_new, posted = not request.user.is_authenticated, request.method == "POST"
    form = JoinForm(request.POST if posted and is_new else None, initial={"email": invitation.email})
    if posted and (not is_new or form.is_valid()):
        user = form.save(commit=False) if is_new else signed_in(request)
        try:
            join(secret, user)
        except InputError as error:
            messages.error(request, str(error))
        else:
            if is_new:
                login(request, user, "django.contrib.auth.backends.ModelBackend")
            return redirect("home")
    return render(request, "pages/join.html", {"invitation": invitation, "form": _with_short_hints(form)})


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    email = EmailForm(request.POST if "email" in request.POST else None, initial={"email": user.email})
    password = PasswordChangeForm(user, request.POST if "old_password" in request.POST else None)
    if email.is_valid() and not user.check_password(email.cleaned_data["password"]):
        email.add_error("password", "That is not your password.")
    if email.is_valid():
        user.email = email.cleaned_data["email"]
        user.save(update_fields=["email"])
        record_for(user, "email.changed", user)
    elif password.is_valid():
        update_session_auth_hash(request, password.save())
        record_for(user, "password.changed", user)
    else:
        return render(request, "pages/account.html", {"email": email, "password": _with_short_hints(password)})
    messages.success(request, "Saved.")
    return redirect("account")


class AskForReset(PasswordResetView):
    template_name = "pages/reset_password.html"
    email_template_name = "mail/reset_password.txt"
    subject_template_name = "mail/reset_password_subject.txt"
    success_url = reverse_lazy("sign-in")

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        form.fields["email"].label = "E-mail"
        return form

    def form_valid(self, form: Any) -> HttpResponse:
        self.extra_email_context = {"site": site_address(self.request)}
        messages.success(self.request, "If an account has that address, a link is on its way to it.")
        return super().form_valid(form)


class SetNewPassword(PasswordResetConfirmView):
    template_name = "pages/new_password.html"
    success_url = reverse_lazy("sign-in")

    def get_form(self, form_class: Any = None) -> Any:
        return _with_short_hints(super().get_form(form_class))

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        record_for(form.user, "password.changed", form.user)
        messages.success(self.request, f"Your new password is set. Sign in as {form.user.get_username()}.")
        return response
