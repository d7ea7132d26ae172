// Run `PORT=3000 SCRIPTS=../../../dist go run .` in this folder.
package main

import (
	"html/template"
	"log"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync"
)

var (
	page  = template.Must(template.ParseFiles("form.html"))
	lock  sync.Mutex
	users = []string{"ada"}
)

type form struct {
	Username, Email string
	Errors          map[string]string
	Users           []string
}

func validate(f *form) {
	f.Errors = map[string]string{}
	if f.Username == "" {
		f.Errors["username"] = "Choose a name."
	} else if slices.Contains(users, f.Username) {
		f.Errors["username"] = "That name is taken."
	}
	if f.Email != "" && !strings.Contains(f.Email, "@") {
		f.Errors["email"] = "That is no address."
	}
}

func signUp(w http.ResponseWriter, r *http.Request) {
	lock.Lock()
	defer lock.Unlock()
	f := form{Username: r.PostFormValue("username"), Email: r.PostFormValue("email"), Users: users}
	if r.Method == http.MethodPost {
		validate(&f)
		if r.Header.Get("Precognition") == "true" {
			w.Header().Set("Precognition", "true")
		} else if len(f.Errors) == 0 {
			users = append(users, f.Username)
			http.Redirect(w, r, "/", http.StatusSeeOther)
			return
		}
	}
	if err := page.Execute(w, f); err != nil {
		log.Print(err)
	}
}

func main() {
	http.HandleFunc("/{$}", signUp)
	http.Handle("/", http.FileServer(http.Dir(os.Getenv("SCRIPTS"))))
	log.Fatal(http.ListenAndServe("127.0.0.1:"+os.Getenv("PORT"), nil))
}
