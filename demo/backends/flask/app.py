# flask --app demo/backends/flask/app run --port 3000
import secrets
from pathlib import Path

from flask import Flask, jsonify, redirect, render_template
from flask_wtf import CSRFProtect, FlaskForm
from wtforms import IntegerField, StringField, ValidationError
from wtforms.validators import InputRequired, Length, NumberRange

HERE = Path(__file__).resolve().parent
app = Flask(__name__, template_folder=HERE, static_folder=HERE.parents[2] / "dist")
app.secret_key = secrets.token_hex()
CSRFProtect(app)
users = [{"username": "ada", "age": 36}]


class SignupForm(FlaskForm):
    username = StringField(validators=[InputRequired(), Length(min=3)])
    age = IntegerField(validators=[InputRequired(), NumberRange(min=13)])

    def validate_username(self, field):
        if any(user["username"] == field.data for user in users):
            raise ValidationError("That name is taken.")


@app.post("/check")
def check():
    form = SignupForm()
    form.validate()
    # WTForms 3.0 keys the whole form's errors by None, which Flask can't sort.
    return {"errors": {name or "": errors for name, errors in form.errors.items()}}


@app.route("/", methods=["GET", "POST"])
def signup():
    form = SignupForm()
    if form.validate_on_submit():
        users.append({"username": form.username.data, "age": form.age.data})
        return redirect("/users")
    return render_template("form.html", form=form)


@app.get("/users")
def list_users():
    return jsonify(users)
