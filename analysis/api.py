"""The API for recipes, and for the questions that a pilot asks of the results."""

from typing import Any, TypedDict

from django.shortcuts import get_object_or_404
from drf_spectacular.plumbing import resolve_type_hint
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analysis.actions import recipe_revision, recompute_now, save_recipe
from analysis.engine import figures
from analysis.models import Evaluation, recipe_of
from analysis.recipes import parse_recipe, recipe_toml
from analysis.report_check import check_report
from analysis.studies import methods_at, pairs_at, try_recipe
from comparisons.access import Right
from comparisons.api.base import valid
from comparisons.scoping import ComparisonAPIView
from participants.protocol import points_of


class Trial(TypedDict):
    differences: list[figures.Difference] | None


class RecipeSerializer(serializers.Serializer[Any]):
    recipe = serializers.DictField(help_text="The keys and tables of a recipe file.")
    revision = serializers.IntegerField(
        required=False, help_text="Send the one that you read, and a colleague's change is never overwritten."
    )
    toml = serializers.CharField(read_only=True)


class EvaluationStatusSerializer(serializers.Serializer[Evaluation]):
    stale = serializers.BooleanField(source="is_stale")
    change = serializers.IntegerField(
        source="computed", help_text="Grows with each change that is evaluated."
    )
    computed_at = serializers.DateTimeField(allow_null=True)
    error = serializers.CharField(
        allow_blank=True, help_text="Why the latest run failed; empty if it did not."
    )


class CheckRequestSerializer(serializers.Serializer[Any]):
    results = serializers.FileField()
    printed = serializers.FileField()
    recipe = serializers.CharField(required=False, allow_blank=True, help_text="In TOML.")
    k = serializers.CharField(required=False, max_length=20)
    unit = serializers.CharField(required=False, max_length=50)
    decimal = serializers.ChoiceField([".", ","], required=False)
    sheet = serializers.CharField(required=False, max_length=100)


class RecipeView(ComparisonAPIView):
    right = Right.PILOT
    serializer_class = RecipeSerializer

    def get(self, request: Request, comparison_id: int) -> Response:
        """The recipe in force."""
        comparison = self.access.comparison
        revision, recipe = recipe_revision(comparison), recipe_of(comparison)
        return Response({"recipe": recipe.to_data(), "revision": revision, "toml": recipe_toml(recipe)})

    def put(self, request: Request, comparison_id: int) -> Response:
        """Replaces the recipe, and queues a recomputation."""
        data = valid(RecipeSerializer, request)
        save_recipe(access=self.access, recipe=parse_recipe(data["recipe"]), based_on=data.get("revision"))
        return self.get(request, comparison_id)


class TrialView(ComparisonAPIView):
    right = Right.SEE_ALL_RESULTS

    @extend_schema(request=RecipeSerializer, responses={200: resolve_type_hint(Trial)})
    def post(self, request: Request, comparison_id: int) -> Response:
        """What a recipe would change, without saving it. `differences` is null if the saved recipe fails."""
        recipe = parse_recipe(valid(RecipeSerializer, request)["recipe"])
        return Response(Trial(differences=try_recipe(access=self.access, recipe=recipe)))


class RecomputeView(ComparisonAPIView):
    right = Right.SEE_ALL_RESULTS

    @extend_schema(request=None, responses={202: None})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Queues a recomputation, as after a failed run."""
        recompute_now(access=self.access)
        return Response(status=202)


class StatusView(ComparisonAPIView):
    right = Right.SEE_ALL_RESULTS
    serializer_class = EvaluationStatusSerializer

    def get(self, request: Request, comparison_id: int) -> Response:
        """Whether the evaluation is up to date, without its figures: the route to poll."""
        evaluation = Evaluation.objects.defer("figures").get(comparison=self.access.comparison)
        return Response(self.get_serializer(evaluation).data)


class PairsView(ComparisonAPIView):
    right = Right.SEE_ALL_RESULTS

    @extend_schema(responses={200: resolve_type_hint(figures.Bilateral)})
    def get(self, request: Request, comparison_id: int, point_id: int) -> Response:
        """The bilateral degrees of equivalence at a point."""
        point = get_object_or_404(points_of(self.access.comparison), pk=point_id)
        return Response(pairs_at(access=self.access, point=point))


class MethodsView(ComparisonAPIView):
    right = Right.SEE_ALL_RESULTS

    @extend_schema(responses={200: resolve_type_hint(figures.MethodComparison)})
    def get(self, request: Request, comparison_id: int, point_id: int) -> Response:
        """A point under every method that applies, and which of them the data support."""
        point = get_object_or_404(points_of(self.access.comparison), pk=point_id)
        return Response(methods_at(access=self.access, points=[point])[0])


class CheckView(APIView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=CheckRequestSerializer, responses={200: resolve_type_hint(figures.Check)})
    def post(self, request: Request) -> Response:
        """The printed figures of a report that do not follow from its results."""
        return Response(check_report(**valid(CheckRequestSerializer, request)))
