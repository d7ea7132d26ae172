using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

public class JoinModel : PageModel
{
    [BindProperty]
    public Signup Input { get; set; } = new();

    public IActionResult OnPost()
    {
        if (Request.Headers["Precognition"] == "true")
        {
            Response.Headers["Precognition"] = "true";
            return Page();
        }
        if (!ModelState.IsValid) return Page();

        Signup.Users.Enqueue(Input.Username!);
        return RedirectToPage();
    }
}
