# flask --app demo/backends/flask-html/app run --port 3000
import secrets
from pathlib import Path

from flask import Flask, jsonify, redirect, render_template, request
from flask_wtf import CSRFProtect, FlaskForm
from wtforms import IntegerField, StringField
from wtforms.validators import InputRequired, NoneOf, NumberRange

HERE = Path(__file__).resolve().parent
app = Flask(__name__, template_folder=HERE, static_folder=HERE.parents[2] / "dist")
app.secret_key = secrets.token_hex()
CSRFProtect(app)
users = [{"username": "ada", "age": 36}]


class SignupForm(FlaskForm):
    username = StringField(validators=[InputRequired(), NoneOf(["ada"], "That name is taken.")])
    age = IntegerField(validators=[InputRequired(), NumberRange(min=13)])


@app.route("/", methods=["GET", "POST"])
def signup():
    form = SignupForm()
    is_valid = form.validate_on_submit()
    if "Precognition" in request.headers:
        return render_template("form.html", form=form), {"Precognition": "true"}
    if is_valid:
        users.append({"username": form.username.data, "age": form.age.data})
        return redirect("/users")
    return render_template("form.html", form=form)


@app.get("/users")
def list_users():
    return jsonify(users)
