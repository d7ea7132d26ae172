using Microsoft.AspNetCore.Mvc;

[Route("members")]
public class MembersController : Controller
{
    [HttpGet]
    public IActionResult Create() => View(new Signup());

    [HttpPost, ValidateAntiForgeryToken]
    public IActionResult Create(Signup signup)
    {
        if (Request.Headers["Precognition"] == "true")
        {
            Response.Headers["Precognition"] = "true";
            return View(signup);
        }
        if (!ModelState.IsValid) return View(signup);

        Signup.Users.Enqueue(signup.Username!);
        return RedirectToAction(nameof(Create));
    }
}
