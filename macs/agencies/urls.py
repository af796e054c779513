from django.urls import path

from macs.agencies.views import agencies, sessions, tokens

urlpatterns = [
    path("session/", sessions.Session.as_view()),
    path("setup/", sessions.Setup.as_view()),
    path("welcome/", sessions.Welcome.as_view()),
    path("password/", sessions.Password.as_view()),
    path("tokens/", tokens.Tokens.as_view()),
    path("tokens/<uuid:token>/", tokens.OneToken.as_view()),
    path("agencies/", agencies.Agencies.as_view()),
    path("agencies/<slug:code>/", agencies.OneAgency.as_view()),
    path("agencies/<slug:code>/people/", agencies.Members.as_view()),
    path("agencies/<slug:code>/people/<uuid:person>/", agencies.OneMember.as_view()),
    path("agencies/<slug:code>/people/<uuid:person>/welcome/", agencies.MemberWelcome.as_view()),
]
