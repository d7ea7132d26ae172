# python3 -m uvicorn --app-dir demo/backends/fastapi --port 3000 app:app
from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, RedirectResponse
from fastapi.staticfiles import StaticFiles
from pydantic import BaseModel, Field, ValidationError, validator

HERE = Path(__file__).resolve().parent
app = FastAPI()
app.mount("/dist", StaticFiles(directory=HERE.parents[2] / "dist"))
users = [{"username": "ada", "age": 36}]


class Signup(BaseModel):
    username: str = Field(min_length=3)
    age: int = Field(ge=13)

    @validator("username")
    def is_free(cls, username):
        if any(user["username"] == username for user in users):
            raise ValueError("That name is taken.")
        return username


@app.post("/check", status_code=204)
def check(signup: Signup):
    """FastAPI has answered 422 by now if anything is wrong."""


@app.post("/users")
async def create(request: Request):
    try:
        users.append(Signup(**await request.form()).dict())
    except ValidationError as error:
        raise RequestValidationError(error.raw_errors)
    return RedirectResponse("/users", status_code=303)


app.get("/users")(lambda: users)
app.get("/")(lambda: FileResponse(HERE / "form.html"))
