App.routes.draw do
  devise_for :users, controllers: { registrations: "registrations" }
  root "movies#new"
  resources :movies
  post "publish", to: "movies#publish"
  post "signups", to: "movies#signup"
  post "broken", to: "movies#broken"
  get "state", to: "state#show"
  get "flash", to: "state#leave_flash"
  post "rack", to: ->(_env) { [200, {}, [(TRACES << "rack app").join]] }
end
