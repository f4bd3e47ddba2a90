from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from planner.pages import plans

urlpatterns = [
    path("", plans.home, name="home"),
    path("sign-in/", LoginView.as_view(template_name="pages/sign_in.html"), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("plans/", plans.plan_list, name="plans"),
    path("plans/<int:plan_id>/", plans.plan_page, name="plan"),
]
